/** Undefined where WebAssembly, or its SIMD, is missing. */
export function instantiate<Exports>(base64: string): Exports | undefined {
  const binary = Uint8Array.from(atob(base64), (char) => char.charCodeAt(0));
  if (typeof WebAssembly === 'undefined' || !WebAssembly.validate(binary)) return undefined;
  return new WebAssembly.Instance(new WebAssembly.Module(binary)).exports as Exports;
}
