import { giveUp } from '../budget.ts';

/** `[sign]width[.decimals]type`, where a width that starts with 0 asks for leading zeros. */
const SYMBOLIC = /^([+-]?)(0?)(\d{0,3})(?:\.(\d{1,2}))?([IFE])$/;

/** The FORMAT function (15.9). */
export function formatNumber(value: number, isInteger: boolean, format: string): string {
  const symbolic = SYMBOLIC.exec(format || (isInteger ? '7I' : '10E'));
  if (symbolic) return formatSymbolic(value, symbolic);
  return format.includes('#') ? formatPicture(value, format) : giveUp(`FORMAT does not know the format '${format}'`);
}

function formatSymbolic(value: number, [, plus, zeros, widthText, decimalsText, type]: RegExpExecArray): string {
  const width = Number(widthText);
  const decimals = decimalsText === undefined ? undefined : Number(decimalsText);
  const magnitude = Math.abs(value);
  const sign = value < 0 ? '-' : plus === '+' ? '+' : '';
  if (type === 'E')
    return (sign + exponential(magnitude, decimals ?? Math.max(1, width - 7), zeros === '0')).padStart(width);
  const digits = fixed(magnitude, type === 'I' ? 0 : (decimals ?? 2));
  return zeros ? sign + digits.padStart(width - sign.length, '0') : (sign + digits).padStart(width);
}

/** Like `toFixed`, which however turns to exponent form at 1e21. */
function fixed(magnitude: number, decimals: number): string {
  return magnitude < 1e21 ? magnitude.toFixed(decimals) : BigInt(magnitude) + (0).toFixed(decimals).slice(1);
}

/** `1.23E+02`, or with a leading zero `0.12E+03`. */
function exponential(magnitude: number, decimals: number, leadingZero: boolean): string {
  const [mantissa, power] = magnitude.toExponential(leadingZero ? Math.max(0, decimals - 1) : decimals).split('e');
  const exponent = Number(power) + Number(leadingZero && magnitude !== 0);
  const digits = leadingZero ? `0.${mantissa!.replace('.', '')}` : mantissa;
  return `${digits}E${exponent < 0 ? '-' : '+'}${String(Math.abs(exponent)).padStart(2, '0')}`;
}

function formatPicture(value: number, picture: string): string {
  const [, before, body, after] = /^([^#]*)(#(?:.*#)?)(.*)$/s.exec(picture)!;
  const point = decimalMarkIn(body!);
  const places = point < 0 ? 0 : body!.length - point - 1;
  const [whole, fraction] = fixed(Math.abs(value), places).split('.');
  const digits =
    point < 0 ? fillGroups(body!, whole!) : fillGroups(body!.slice(0, point), whole!) + body![point] + fraction;
  if (value < 0 && !/[-+(]/.test(before! + after!)) return before + digits.replace(/ ?(?=\d)/, '-') + after;
  const signs = (text: string): string => (value < 0 ? text.replaceAll('+', '-') : text.replace(/[-()]/g, ' '));
  return signs(before!) + digits + signs(after!);
}

/** Of `.` and `,` the later one marks the decimals. A `,` on its own only groups. */
function decimalMarkIn(body: string): number {
  const dot = body.lastIndexOf('.');
  return dot < 0 ? -1 : Math.max(dot, body.lastIndexOf(','));
}

function fillGroups(picture: string, whole: string): string {
  const digits = [...whole];
  const filled = [...picture].reverse().map((mark) => (digits.length === 0 ? ' ' : mark === '#' ? digits.pop() : mark));
  return digits.join('') + filled.reverse().join('');
}
