/** Ours alone. Once a feature module has been loaded, `process.stdout` is stderr. */
export const { stdout } = process;
