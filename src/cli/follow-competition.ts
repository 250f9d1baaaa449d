import type { CompetitionEnvironment } from '../tuner/compete.js';
import type { CompetitionResult } from '../tuner/competition/results.js';
import { capitalized, printable } from '../tuner/input/names.js';
import { askingForTrust } from './ask-for-trust.js';
import { describeCompetition, progressOf } from './describe-competition.js';
import type { Arguments } from './flags.js';
import { guidelineEnvironment, replayStep } from './guideline.js';
import { commandLine, commandOnDatabase, conclude, note, say } from './output.js';
import { ProgressDisplay } from './progress.js';
import { suspendOnlyBetweenWrites } from './signals.js';

const USUAL_GAMES = 100;

function nextStep(args: Arguments, result: CompetitionResult): string {
  const { run, status, games } = result;
  if (run !== null && status === 'interrupted') return commandOnDatabase(args, 'resume', run);
  if (args.save !== undefined && games > 0) return replayStep(args);
  if (run === null) return commandLine(result.kind, '--help');
  const isOpen =
    result.kind === 'match' && !result.sprt && (result.interval[0] ?? -1) < 0 && (result.interval[1] ?? 1) > 0;
  return isOpen && status === 'finished'
    ? commandOnDatabase(args, 'resume', run, '--games', `${Math.max(4 * games, USUAL_GAMES)}`)
    : commandOnDatabase(args, 'export', run, '--format', 'md');
}

/** `more` is said after the tables. */
export function showCompetition(args: Arguments, result: CompetitionResult, more: readonly string[] = []): void {
  conclude(args, result, [...describeCompetition(result), ...more], nextStep(args, result));
}

/** Shows the progress of a match or a tournament until it finishes or the user stops it. One that fails still shows its games so far. */
export async function followCompetition(
  args: Arguments,
  conduct: (environment: CompetitionEnvironment) => Promise<CompetitionResult>,
): Promise<CompetitionResult> {
  const display = new ProgressDisplay();
  let latest: CompetitionResult | undefined;
  const onProgress = (result: CompetitionResult): void => {
    // One that fails in its first games is not kept.
    if (!latest?.games && result.games > 0 && result.run !== null)
      display.notice(
        printable(`This is ${result.kind} ${result.run}. Ctrl-C stops it, and loses only the games in flight.`),
      );
    latest = result;
    display.update(progressOf(result));
  };
  suspendOnlyBetweenWrites();
  const environment = { ...guidelineEnvironment(args, display), trust: args.trust === true, onProgress };
  const result = await askingForTrust(() => conduct(environment), environment.signal)
    .finally(() => display.close())
    .catch((error) => {
      const stopped = latest?.games && ({ ...latest, status: 'interrupted', interrupted: true } as const);
      if (stopped) say(args.json ? JSON.stringify(stopped) : describeCompetition(stopped).join('\n'));
      throw error;
    });
  if (!latest)
    note(
      printable(
        `${capitalized(result.kind)} ${result.run} has finished, so there is nothing to resume.${'sprt' in result ? '' : ' A higher --games takes it further.'}`,
      ),
    );
  if (result.interrupted) process.exitCode ??= 1;
  return result;
}
