import { mkdir, readFile, rename, writeFile } from 'node:fs/promises';
import { homedir } from 'node:os';
import { dirname, join } from 'node:path';

interface Login {
  url: string;
  token: string;
}

/** The tokens that `cubewright login` got, one for each server, in a file that only its owner can read. */
export class SavedLogins {
  private constructor(
    readonly file: string,
    private logins: Login[],
  ) {}

  /** A missing or damaged file holds no logins: signing in again mends it. */
  static async read(): Promise<SavedLogins> {
    const file = join(process.env.XDG_CONFIG_HOME || join(homedir(), '.config'), 'cubewright', 'logins.json');
    const saved: unknown = await readFile(file, 'utf8')
      .then(JSON.parse)
      .catch(() => []);
    return new SavedLogins(file, Array.isArray(saved) ? saved.filter(isLogin) : []);
  }

  get latest(): string | undefined {
    return this.logins.at(-1)?.url;
  }

  tokenFor(url: string): string | undefined {
    return this.logins.find((login) => login.url === url)?.token;
  }

  async save(url: string, token: string): Promise<void> {
    this.logins = [...this.logins.filter((login) => login.url !== url), { url, token }];
    await mkdir(dirname(this.file), { recursive: true, mode: 0o700 });
    const draft = `${this.file}.${process.pid}`;
    await writeFile(draft, `${JSON.stringify(this.logins, null, 2)}\n`, { mode: 0o600 });
    await rename(draft, this.file);
  }
}

function isLogin(entry: Partial<Login> | null): entry is Login {
  return typeof entry?.url === 'string' && typeof entry.token === 'string';
}
