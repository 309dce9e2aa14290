/** Whether this is the code of an error that Node gives for a certificate that it does not trust. */
export function isUntrusted(code: unknown): boolean {
  return /CERT|ALTNAME|UNABLE_TO_VERIFY/.test(String(code));
}
