/** Random choices that are the same in every run. */
export function seeded(seed) {
  let state = seed;
  const below = (limit) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return Math.floor((state / 2 ** 32) * limit);
  };
  const pick = (choices) => choices[below(choices.length)];
  /** Between one and `most` results of `make`. */
  const times = (most, make) => Array.from({ length: 1 + below(most) }, make);
  const join = (pieces, most) => times(most, () => pick(pieces)).join('');
  return { below, pick, times, join };
}
