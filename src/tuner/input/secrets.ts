// A command may carry secrets, as in `TOKEN=… ./bot`. Only the database holds them: whatever is shown or saved has "…".
const HIDDEN = '…';

const SECRET_WORD = 'token|secret|passw|passphrase|credential|licen[sc]e|auth(?!or\\b)|(?<![a-z])key(?![a-z])|apikey';
const SECRET_NAME = new RegExp(SECRET_WORD, 'i');
const SHELL_WORD = String.raw`(?:"(?:\\.|[^"\\])*"|'[^']*'|\\.|[^\s;&|()"'\\])+`;
const ASSIGNMENT = new RegExp(String.raw`(?<=^|[\s;&|("'=:?])([A-Za-z_]\w*)=(${SHELL_WORD})`, 'g');
const FLAG = new RegExp(String.raw`(?<=\s)(--?[\w-]+[= ] *)(?!-)(${SHELL_WORD})`, 'g');
const URL_USER = /(?<=:\/\/)[^\s/@]+(?=@)/g;
const CONFIG_ENTRY = /(?<![\w-])([\w-]+)["']?[ \t]*[:=][ \t]*(?:"([^"\n]+)"|'([^'\n]+)'|([^\s,{[]+))/g;
/** What stands before the variables of a command: its start, an operator, `env`, `export` or another variable. */
const BEFORE_VARIABLE = /(^|^bot:|[;&|(]|\b(env|export)\s|\w=('[^']*'|"[^"]*"|\S*)\s)\s*$/;
/** A placeholder of ours, or a value that the shell fetches from elsewhere. */
const REFERENCE = /^["']?\{[^{}]+\}["']?$|^"?[$`]/;
const SMALL_NUMBER = /^[-+]?\d{0,6}\.?\d{1,6}$/;
/** A shorter value would match ordinary words of a message. */
const SHORTEST_SECRET = 6;

function replaceSecrets(command: string, replace: (secret: string) => string): string {
  return command
    .replace(ASSIGNMENT, (whole, name: string, value: string, at: number, text: string) => {
      const isVariable = name === name.toUpperCase() || BEFORE_VARIABLE.test(text.slice(0, at));
      const isSecret = SECRET_NAME.test(name) || (isVariable && !SMALL_NUMBER.test(value));
      return isSecret && !REFERENCE.test(value) ? `${name}=${replace(value)}` : whole;
    })
    .replace(FLAG, (whole, flag: string, value: string) =>
      SECRET_NAME.test(flag) && !REFERENCE.test(value) ? flag + replace(value) : whole,
    )
    .replace(URL_USER, replace);
}

/** Hides the values of a command's variables, of flags such as --token, and the user and password of a URL. */
export function withoutSecrets(command: string): string {
  return replaceSecrets(command, () => HIDDEN);
}

/** Hides the secrets of a program's command and config in something that the program printed. */
export function withoutEchoedSecrets(output: string, command: string, config = ''): string {
  const secrets = [...config.matchAll(CONFIG_ENTRY)].flatMap(([, name, ...values]) =>
    SECRET_NAME.test(name) ? values.filter(Boolean) : [],
  );
  replaceSecrets(command, (secret) => {
    secrets.push(secret.replace(/^(["'])(.*)\1$/s, '$2'));
    return HIDDEN;
  });
  return secrets
    .filter(({ length }) => length >= SHORTEST_SECRET)
    .reduce((text, secret) => text.replaceAll(secret, HIDDEN), output);
}
