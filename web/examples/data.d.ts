/** A data set as text. scripts/data/sets.js makes each at build time. */
declare module "virtual:data/*" {
  const text: string;
  export default text;
}
