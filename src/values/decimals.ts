// Numbers as they are written, where a double's rounding would give the wrong answer.

const DECIMAL = /^([+-]?)(?=\.?\d)(\d*)(?:\.(\d*))?(?:e([+-]?\d+))?$/i;

/** Whether text spells a number in base ten, with an optional sign, fraction and exponent. */
export const isDecimal = (text: string): boolean => DECIMAL.test(text);

/** A finite number or decimal text as digits and a power of ten: 19.99 is 1999 and -2. */
export function decimalOf(value: number | bigint | string): [digits: bigint, exponent: number] {
  const [, sign, whole, fraction = "", exponent = 0] = DECIMAL.exec(String(value)) as RegExpExecArray;
  return [BigInt(sign + whole + fraction), Number(exponent) - fraction.length];
}

/** Two decimals as whole numbers in one unit. Their exponents must be within reach of each other. */
export function inOneUnit(a: number | bigint | string, b: number | bigint | string): [bigint, bigint] {
  const [[digitsA, exponentA], [digitsB, exponentB]] = [decimalOf(a), decimalOf(b)];
  const shift = 10n ** BigInt(Math.abs(exponentA - exponentB));
  return exponentA > exponentB ? [digitsA * shift, digitsB] : [digitsA, digitsB * shift];
}
