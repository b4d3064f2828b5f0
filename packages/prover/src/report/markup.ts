/** HTML in which every interpolated string stays text. */
import { printable } from '@odecert/certificate';

export interface Markup {
  readonly source: string;
}

export type Content = Markup | string | number | false | undefined | readonly Content[];

const sourceOf = (content: Content): string => {
  if (content === undefined || content === false) return '';
  if (typeof content === 'object')
    return 'source' in content ? content.source : content.map(sourceOf).join('');
  return `${content}`
    .replace(/[^\n]+/g, printable)
    .replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`);
};

/** Not named `html`, under which name a formatter would add white space to the templates. */
export const markup = (parts: TemplateStringsArray, ...values: readonly Content[]): Markup => ({
  source: parts.map((part, i) => part + sourceOf(values[i])).join(''),
});
