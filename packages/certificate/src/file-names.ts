/** Where the certificates of a model's entries are kept. Nothing that is proved depends on it. */
import type { Encoding } from './codec';

export const EXTENSIONS: Readonly<Record<Encoding, string>> = {
  proto: '.odecert',
  json: '.odecert.json',
};

/** A file name without its certificate extension, if it has one. */
export const stemOf = (fileName: string): string | undefined =>
  /^(.*)\.odecert(\.json)?$/s.exec(fileName)?.[1];

export const defaultFolder = (modelPath: string): string =>
  `${modelPath.replace(/\.kyx$/i, '')}.certs`;

/** The last part matches the device names that Windows reserves. */
const isPlain = (name: string): boolean =>
  /^[a-z\d][\w -]{0,79}$/i.test(name) && !/^(con|prn|aux|nul|com\d|lpt\d)$/i.test(name);

/** 32-bit FNV-1a, over UTF-16 code units. */
const hash = (name: string): string => {
  const mix = (h: number, unit: string): number => Math.imul(h ^ unit.charCodeAt(0), 0x01000193);
  return (name.split('').reduce(mix, 0x811c9dc5) >>> 0).toString(16).padStart(8, '0');
};

const slug = (name: string): string => name.replace(/[^\w-]+/g, '_').slice(0, 80);

/** One portable file name, without extension, for each entry. No two are equal in any case. */
export const fileStems = (names: readonly string[]): readonly string[] => {
  const uses = new Map<string, number>();
  const use = (stem: string): number => {
    const count = 1 + (uses.get(stem.toLowerCase()) ?? 0);
    uses.set(stem.toLowerCase(), count);
    return count;
  };
  names.filter(isPlain).map(slug).forEach(use);
  return names.map((name) => {
    if (isPlain(name) && uses.get(slug(name).toLowerCase()) === 1) return slug(name);
    const stem = `${slug(name).replace(/^[_-]+|_+$/g, '') || 'entry'}+${hash(name)}`;
    const count = use(stem);
    return count === 1 ? stem : `${stem}+${count}`;
  });
};
