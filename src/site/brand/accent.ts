type Rgb = readonly number[];

export interface Accent {
  readonly light: string;
  readonly dark: string;
}

/** As in tokens.css. */
export const DEFAULT_ACCENT: Accent = { light: '#06688a', dark: '#5cc4e6' };

/** In each theme, a shade slightly harder than any surface that accented text is drawn on. */
const HARDEST_SURFACE = { light: '#e4e6e8', dark: '#262e37' };
const AA_CONTRAST = 4.5;

/** The owner's colour, darkened for the light theme and lightened for the dark one only as far as text needs. */
export function readableAccent(colour: string): Accent {
  return {
    light: shiftUntilReadable(parse(colour), 0, parse(HARDEST_SURFACE.light)),
    dark: shiftUntilReadable(parse(colour), 255, parse(HARDEST_SURFACE.dark)),
  };
}

function shiftUntilReadable(colour: Rgb, towards: number, surface: Rgb): string {
  let shifted = colour;
  for (let percent = 1; contrast(shifted, surface) < AA_CONTRAST; percent++) {
    shifted = colour.map((channel) => Math.round(channel + ((towards - channel) * percent) / 100));
  }
  return `#${shifted.map((channel) => channel.toString(16).padStart(2, '0')).join('')}`;
}

function parse(hex: string): Rgb {
  const digits = hex.length === 4 ? hex.replace(/\w/g, '$&$&') : hex;
  return [1, 3, 5].map((at) => Number.parseInt(digits.slice(at, at + 2), 16));
}

/** WCAG 2's contrast ratio. */
function contrast(first: Rgb, second: Rgb): number {
  const [a, b] = [luminance(first) + 0.05, luminance(second) + 0.05];
  return Math.max(a / b, b / a);
}

function luminance(colour: Rgb): number {
  const [red = 0, green = 0, blue = 0] = colour.map((channel) => {
    const share = channel / 255;
    return share <= 0.04045 ? share / 12.92 : ((share + 0.055) / 1.055) ** 2.4;
  });
  return 0.2126 * red + 0.7152 * green + 0.0722 * blue;
}
