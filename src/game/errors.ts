/** The caller's input is wrong. The message names the cause and the mend, so it can be shown as it is. */
export class InputError extends Error {
  override readonly name = 'InputError';
}

/** An option that is misspelt would otherwise be ignored, and give the result of another game. */
export function refuseUnknownOptions(
  options: object | undefined,
  known: readonly string[],
  where: string,
  harmless: readonly string[] = [],
): void {
  const unknown = Object.keys(options ?? {}).find((key) => !known.includes(key) && !harmless.includes(key));
  if (unknown !== undefined)
    throw new InputError(`${where} has the unknown key ${JSON.stringify(unknown)}; choose from ${known.join(', ')}`);
}
