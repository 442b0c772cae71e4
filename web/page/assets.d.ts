declare module '*.txt' {
  const text: string;
  export default text;
}

declare module '*.html' {
  const markup: string;
  export default markup;
}
