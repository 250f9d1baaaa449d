import type { JSX } from 'preact';
import { isBuiltIn } from '../../../ai/features/features.js';
import { featuresOf, WEIGHT_SCALE } from '../../../ai/features/weights.js';
import { WEIGHTS_FORMAT_VERSION } from '../../../tuner/weights/schema.js';
import type { ListedPlayer } from '../../players.js';
import { Slider, useNotice } from '../parts.js';
import { linkTo } from './links.js';

export function WeightSliders({
  player,
  onChange,
}: {
  player: ListedPlayer;
  onChange(player: ListedPlayer): void;
}): JSX.Element {
  return (
    <>
      {featuresOf(player.weights)
        .filter((feature) => isBuiltIn(feature))
        .map((feature) => {
          const weight = player.weights[feature] ?? 0;
          const onInput = (value: number): void =>
            onChange({ ...player, weights: { ...player.weights, [feature]: value } });
          return (
            <Slider
              key={feature}
              label={feature}
              reading={`${weight}`}
              value={weight}
              min={-WEIGHT_SCALE}
              max={WEIGHT_SCALE}
              step={1}
              onInput={onInput}
            />
          );
        })}
    </>
  );
}

export function Keep({ player }: { player: ListedPlayer }): JSX.Element {
  const [notice, notify] = useNotice();
  const link = linkTo(player);
  const file = `${JSON.stringify({ version: WEIGHTS_FORMAT_VERSION, weights: player.weights, rules: player.rules }, null, 2)}\n`;
  const copy = (): void => {
    navigator.clipboard.writeText(link).then(
      () => notify('Copied the link.'),
      () => notify('The browser would not copy it. Select the link and copy it yourself.'),
    );
  };
  return (
    <>
      <div class="row">
        <a class="button" href={`data:application/json,${encodeURIComponent(file)}`} download="weights.json">
          Save as a file
        </a>
        <button type="button" onClick={copy}>
          Copy link
        </button>
      </div>
      <input type="text" aria-label="Link" value={link} readOnly />
      {notice}
    </>
  );
}
