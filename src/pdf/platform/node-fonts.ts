import type { FontHost } from './platform.js';

const FONTCONFIG_LIMITS = { maxBuffer: 1 << 28, timeout: 60_000 };

export const fontHost: FontHost = {
  fontconfig: (format) =>
    new Promise((resolve) => {
      const { execFile } = process.getBuiltinModule('node:child_process');
      execFile('fc-list', ['--format', format], FONTCONFIG_LIMITS, (error, output) =>
        resolve(error ? undefined : output),
      );
    }),

  async files(folders = usualFolders(process.platform, process.env)) {
    const found: string[] = [];
    for (const folder of folders) {
      // Most machines lack some of the usual folders.
      const names = await process
        .getBuiltinModule('node:fs/promises')
        .readdir(folder, { recursive: true })
        .catch(() => []);
      for (const name of names) found.push(process.getBuiltinModule('node:path').resolve(folder, name));
    }
    return found;
  },
};

/** Where an operating system keeps its own fonts and the user's. */
function usualFolders(system: string, env: Readonly<Record<string, string | undefined>>): string[] {
  const under = (root: string | undefined, rest: string): string[] => (root ? [`${root}${rest}`] : []);
  if (system === 'win32')
    return [
      `${env.WINDIR ?? 'C:\\Windows'}\\Fonts`,
      ...under(env.LOCALAPPDATA, '\\Microsoft\\Windows\\Fonts'),
    ];
  if (system === 'darwin')
    return ['/System/Library/Fonts', '/Library/Fonts', ...under(env.HOME, '/Library/Fonts')];
  const own = env.XDG_DATA_HOME ? under(env.XDG_DATA_HOME, '/fonts') : under(env.HOME, '/.local/share/fonts');
  return ['/usr/share/fonts', '/usr/local/share/fonts', ...own, ...under(env.HOME, '/.fonts')];
}
