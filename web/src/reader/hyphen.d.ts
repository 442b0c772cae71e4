declare module 'hyphen/hyphen.js' {
  export default function createHyphenator(
    patterns: unknown,
    options: { hyphenChar: string; html: boolean },
  ): (text: string) => string;
}
