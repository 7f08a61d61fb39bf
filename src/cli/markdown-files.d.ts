/** The bundler turns an imported markdown file into its text. */
declare module "*.md" {
  const text: string;
  export default text;
}
