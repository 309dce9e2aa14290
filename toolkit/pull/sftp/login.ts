// Gives a server what it asks for, in its own order: it may want both a key and a password.

import ssh2, { type AnyAuthMethod, type AuthHandlerMiddleware, type BaseAgent, type Prompt } from "ssh2";
import { printable, shorten } from "../../../runtime/internal.js";
import type { Credentials } from "./credentials.js";

/** Another try would get the same answer, and might lock the account. */
export class LoginRefused extends Error {}

export const EXPIRED = "the password has expired; change it with ssh or with the server's operator";

/** For one connection. `fail` ends it. */
export function loginHandler(
  username: string,
  credentials: Credentials,
  fail: (error: Error) => void,
): AuthHandlerMiddleware {
  const { password, keys, isKeyGiven } = credentials;
  let unaskedAgent = credentials.agent;
  let hasAgentSigned = false;
  const onSign = (): void => {
    hasAgentSigned = true;
  };
  const byPassword: AnyAuthMethod[] = password
    ? [
        { type: "password", username, password },
        { type: "keyboard-interactive", username, prompt: answerer(password, fail) },
      ]
    : [];
  const byKey = keys.map((key): AnyAuthMethod => ({ type: "publickey", username, key }));
  const unused = isKeyGiven ? [...byKey, ...byPassword] : [...byPassword, ...byKey];
  const refused = new Set<AnyAuthMethod>();
  let taken: string | undefined;
  let last: AnyAuthMethod | undefined;

  async function offer(wanted: readonly string[], next: (way: AnyAuthMethod) => void): Promise<void> {
    const nextWay = (): AnyAuthMethod | undefined =>
      unused.find((way) => !refused.has(way) && wanted.includes(isKey(way) ? "publickey" : way.type));
    // The agent may be slow or stuck, so it is asked only when nothing else is left.
    if (unaskedAgent && wanted.includes("publickey") && !nextWay()) {
      for (const agent of await agentOfEachKey(unaskedAgent, onSign)) unused.push({ type: "agent", username, agent });
      unaskedAgent = undefined;
    }
    last = nextWay();
    if (last) next(last);
    else fail(new LoginRefused(refusalOf(wanted, taken, [...refused])));
  }

  return (wanted, isPartial, next) => {
    const isAgentTaken = hasAgentSigned;
    hasAgentSigned = false;
    // What ssh2 says after an agent's key is what it said before.
    if (last && (last.type === "agent" ? isAgentTaken : isPartial)) {
      taken = isKey(last) ? "the key" : "the password";
      unused.splice(unused.indexOf(last), 1);
      refused.clear();
    } else if (last) refused.add(last);
    last = undefined;
    // A request with no credentials is answered with the ways to log in.
    if (!wanted || isAgentTaken) return next({ type: "none", username });
    offer(wanted, next).catch(fail);
  };
}

function isKey({ type }: AnyAuthMethod): boolean {
  return type === "publickey" || type === "agent";
}

function refusalOf(wanted: readonly string[], taken: string | undefined, refused: readonly AnyAuthMethod[]): string {
  if (refused.length > 0)
    return taken
      ? `the server takes ${taken}, and then refuses ${refused.some(isKey) ? "the key" : "the password"}`
      : "the server takes neither this password nor this key";
  const asks = taken ? `the server takes ${taken}, and then asks` : "the server asks";
  if (wanted.includes("password") || wanted.includes("keyboard-interactive"))
    return `${asks} for a password; give it in GAZFLUX_PASSWORD, and a key's passphrase in GAZFLUX_PASSPHRASE`;
  return wanted.includes("publickey")
    ? `${asks} for a key; give --key`
    : `${asks} for ${printable(wanted.join(" or "))}, which is not supported`;
}

/** Gives the password once. A second question is about something else, such as a new password. */
function answerer(
  password: string,
  fail: (error: Error) => void,
): (
  name: string,
  instructions: string,
  language: string,
  prompts: Prompt[],
  answer: (texts: string[]) => void,
) => void {
  let isGiven = false;
  return (_name, instructions, _language, prompts, answer) => {
    const questions = prompts.filter(({ echo }) => !echo).map(({ prompt }) => prompt.trim());
    const [first, second] = questions;
    const other = isGiven ? first : second;
    isGiven ||= first !== undefined;
    if (other === undefined) return answer(prompts.map(({ echo }) => (echo ? "" : password)));
    const isExpired = /expir|chang|new|current|old|nouveau|actuel/i.test([instructions, ...questions].join());
    const asked = `the server also asks "${printable(shorten(other, 200))}"`;
    fail(new LoginRefused(isExpired ? `${EXPIRED} (${asked})` : `${asked}, which cannot be answered`));
  };
}

/** ssh2 would offer all of an agent's keys in a row, even after the server has taken one. An agent that is gone has none. */
async function agentOfEachKey(socket: string, onSign: () => void): Promise<BaseAgent[]> {
  const agent = ssh2.createAgent(socket);
  const keys = await new Promise<Parameters<Parameters<BaseAgent["getIdentities"]>[0]>[1]>((done) =>
    agent.getIdentities((_error, found) => done(found)),
  );
  return (keys ?? []).map((key) =>
    Object.assign(ssh2.createAgent(socket), {
      getIdentities: (done: (error: undefined, keys: unknown[]) => void): void => done(undefined, [key]),
      sign(...request: Parameters<BaseAgent["sign"]>): void {
        onSign();
        agent.sign(...request);
      },
    }),
  );
}
