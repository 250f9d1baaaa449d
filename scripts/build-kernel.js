// Compiles the kernels and embeds each in a module, so that one artefact loads in Node and the browser alike.
import { writeFileSync } from 'node:fs';
import asc from 'assemblyscript/asc';
import binaryen from 'assemblyscript/binaryen';

/** In expressions. Measured: inlining larger functions spills registers. */
const INLINE_SIZE = 300;

const KERNELS = { binary: 'index.ts', 'beam-binary': 'beam/index.ts', 'nes-binary': 'nes/index.ts' };

async function compile(entry) {
  let binary;
  // Warning 112 is about vectors crossing into JavaScript, and none does.
  const flags = [
    '-o',
    'kernel.wasm',
    '-O3',
    '--enable',
    'simd',
    '--runtime',
    'stub',
    '--noAssert',
    '--disableWarning',
    '112',
  ];
  const { error, stderr } = await asc.main([`src/ai/kernel/assembly/${entry}`, ...flags], {
    writeFile(_name, contents) {
      binary = contents;
    },
  });
  if (error) throw new Error(stderr.toString());
  return binary;
}

/** The kernel is written as many small functions, and Node 20 does not inline WebAssembly calls. */
function inline(binary) {
  const { BulkMemory, MutableGlobals, SIMD128, SignExt } = binaryen.Features;
  const module = binaryen.readBinary(binary);
  module.setFeatures(BulkMemory | MutableGlobals | SIMD128 | SignExt);
  binaryen.setOptimizeLevel(3);
  binaryen.setShrinkLevel(0);
  // Data starts at address 1024, so constants can fold into the offsets of loads.
  binaryen.setLowMemoryUnused(true);
  binaryen.setAlwaysInlineMaxSize(INLINE_SIZE);
  binaryen.setOneCallerInlineMaxSize(INLINE_SIZE);
  module.optimize();
  return module.emitBinary();
}

for (const [name, entry] of Object.entries(KERNELS)) {
  const base64 = Buffer.from(inline(await compile(entry))).toString('base64');
  writeFileSync(
    `src/ai/kernel/${name}.generated.ts`,
    `// Written by scripts/build-kernel.js.\nexport const KERNEL_BASE64: string = '${base64}';\n`,
  );
}
