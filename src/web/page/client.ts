import { useEffect, useRef, useState } from 'preact/hooks';
import { currentToken } from './token.js';

const POLL_MS = 700;
const DISCONNECTED =
  'The server does not answer. Start it again with “tetris-tuner ui”, and open the address that it prints.';

/** The server's answer to a request that it would not carry out. */
export class Refusal extends Error {
  constructor(
    message: string,
    readonly status: number,
  ) {
    super(message);
  }
}

/** A GET, or with a body a POST. Rejects with a message that is fit to show. */
export async function request<T>(path: string, body?: object): Promise<T> {
  const headers = { Authorization: `Bearer ${currentToken()}`, ...(body && { 'Content-Type': 'application/json' }) };
  const post = body && { method: 'POST', body: body instanceof Blob ? body : JSON.stringify(body) };
  const response = await fetch(`api/${path}`, { headers, ...post }).catch(() =>
    Promise.reject(new Error(DISCONNECTED)),
  );
  const answer = await response.json();
  if (!response.ok) throw new Refusal(answer.error, response.status);
  return answer;
}

/** A link cannot send a header, so a download's address carries the token. */
export function downloadAddress(path: string, query: Readonly<Record<string, string>> = {}): string {
  return `api/${path}?${new URLSearchParams({ ...query, token: currentToken() })}`;
}

export interface Polled<T> {
  /** The latest answer, which stays through a failure. */
  readonly data?: T;
  readonly problem?: string;
}

export function usePolled<T>(path: string): Polled<T> {
  const [state, setState] = useState<Polled<T>>({});
  useEffect(() => {
    let timer: ReturnType<typeof setTimeout> | undefined;
    let mounted = true;
    const poll = async (): Promise<void> => {
      try {
        const data = await request<T>(path);
        // The same answer keeps the same object, so that charts are not drawn again for nothing.
        setState((before) => (JSON.stringify(before) === JSON.stringify({ data }) ? before : { data }));
      } catch (error) {
        setState(({ data }) => ({ data, problem: (error as Error).message }));
      }
      if (mounted) timer = setTimeout(poll, POLL_MS);
    };
    void poll();
    return (): void => {
      mounted = false;
      clearTimeout(timer);
    };
  }, [path]);
  return state;
}

export interface Action {
  readonly busy: boolean;
  readonly problem?: string;
  attempt(work: () => Promise<unknown>): void;
}

/** The state of something that a button starts. */
export function useAction(): Action {
  const [state, setState] = useState<Omit<Action, 'attempt'>>({ busy: false });
  const attempt = (work: () => Promise<unknown>): void => {
    setState({ busy: true });
    work().then(
      () => setState({ busy: false }),
      (error) => setState({ busy: false, problem: error.message }),
    );
  };
  return { ...state, attempt };
}

/** Asks once, and again whenever an argument changes. A body is posted. Without a path it asks nothing. */
export function useAnswer<T>(path: string | undefined, body?: object, edition?: number): Polled<T> {
  const question = JSON.stringify([path, body, edition]);
  const [state, setState] = useState<Polled<T> & { question?: string }>({});
  const latest = useRef(question);
  latest.current = question;
  useEffect(() => {
    const [asked, sent] = JSON.parse(question);
    const settle = (answer: Polled<T>): unknown => latest.current === question && setState({ ...answer, question });
    if (asked)
      request<T>(asked, sent ?? undefined).then(
        (data) => settle({ data }),
        ({ message }) => settle({ problem: message }),
      );
  }, [question]);
  return state.question === question ? state : {};
}

/** The latest data that there was, so that a view does not go blank while it asks again. */
export function useLatest<T>({ data }: Polled<T>): T | undefined {
  const latest = useRef(data);
  latest.current = data ?? latest.current;
  return latest.current;
}
