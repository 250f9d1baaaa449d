// The token that the server asks of every request. It comes in the address that `ui` prints.
const KEY = 'token';

const fromAddress = new URLSearchParams(location.search).get(KEY);

/**
 * Moves the token out of the address, so that a copied link does not carry it. Local storage belongs to this port
 * alone, where a cookie would also go to any other user's server on this machine.
 */
export function keepToken(): void {
  if (fromAddress === null) return;
  try {
    localStorage.setItem(KEY, fromAddress);
    history.replaceState(null, '', location.pathname + location.hash);
  } catch {
    // A browser that allows no storage keeps the token in the address.
  }
}

/** The latest that any tab was opened with, so that all tabs go on after the server has restarted. */
export function currentToken(): string {
  try {
    return localStorage.getItem(KEY) ?? fromAddress ?? '';
  } catch {
    return fromAddress ?? '';
  }
}
