import { setTimeout as sleep } from 'node:timers/promises';

export default function sphere(x) {
  return x.reduce((sum, value) => sum + value * value, 0);
}

export async function slowlyShifted(x, { shift }) {
  await sleep(Math.random() * 3);
  return sphere(x.map((value) => value - shift));
}

export function failing() {
  throw new Error('the objective broke');
}

export function hangsAtFour(x) {
  while (x[0] === 4);
  return x[0] ** 2;
}
