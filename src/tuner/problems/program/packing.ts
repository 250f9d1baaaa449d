// A run stores the name, value and place of every number in its file. As JSON that is thirty times the file, so it is deflated.

import { deflateSync, inflateSync } from 'node:zlib';
import type { ProgramSettings } from './settings.js';

type PackedSettings = ProgramSettings & { readonly packedNumbers?: string };

export function packed(settings: ProgramSettings): PackedSettings {
  const { program, numbers } = settings;
  const packedNumbers = deflateSync(JSON.stringify([numbers, program.file.numbers])).toString('base64');
  return { ...settings, numbers: [], program: { ...program, file: { ...program.file, numbers: [] } }, packedNumbers };
}

export function unpacked({ packedNumbers, ...settings }: PackedSettings): ProgramSettings {
  if (!packedNumbers) return settings;
  const [{ program }, [numbers, inFile]] = [
    settings,
    JSON.parse(inflateSync(Buffer.from(packedNumbers, 'base64')).toString()),
  ];
  return { ...settings, numbers, program: { ...program, file: { ...program.file, numbers: inFile } } };
}
