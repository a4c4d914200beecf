/** The URL of the engine without its importers, exporters and experiments; see scripts/starter-plugin.ts. */
declare module "virtual:starter-engine" {
  const url: string;
  export default url;
}
