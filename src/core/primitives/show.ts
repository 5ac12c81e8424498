// Literals as text, in the formats that Agda's `primShow...` functions produce.

/** Fixed notation from 0.1 up to 10⁷, scientific otherwise, always with a fractional part. */
export function showFloat(value: number): string {
  if (!Number.isFinite(value)) return String(value);
  if (value < 0 || Object.is(value, -0)) return `-${showFloat(-value)}`;
  const withPoint = (digits: string) => (digits.includes(".") ? digits : `${digits}.0`);
  if (value === 0 || (value >= 0.1 && value < 1e7)) return withPoint(String(value));
  const [digits, exponent] = value.toExponential().split("e");
  return `${withPoint(digits)}e${Number(exponent)}`;
}

export function isPrintable(char: string): boolean {
  return !/[\p{C}\p{Zl}\p{Zp}]/u.test(char);
}

const CONTROL_ESCAPES = (
  "NUL SOH STX ETX EOT ENQ ACK a b t n v f r SO SI " +
  "DLE DC1 DC2 DC3 DC4 NAK SYN ETB CAN EM SUB ESC FS GS RS US"
).split(" ");

/** `\&` ends an escape that the character after it would otherwise continue. */
function escape(char: string, following: string): string {
  if (char === '"' || char === "\\") return `\\${char}`;
  if (isPrintable(char)) return char;
  const code = char.codePointAt(0) ?? 0;
  if (code === 0x7f) return "\\DEL";
  if (code > 0x7f) return `\\${code}${/[0-9]/.test(following) ? "\\&" : ""}`;
  const name = CONTROL_ESCAPES[code];
  return `\\${name}${name === "SO" && following === "H" ? "\\&" : ""}`;
}

export function showChar(char: string): string {
  return `'${escape(char, "")}'`;
}

export function showString(text: string): string {
  return `"${[...text].map((char, i, all) => escape(char, all[i + 1] ?? "")).join("")}"`;
}
