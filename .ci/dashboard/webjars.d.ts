// The service serves uPlot from its webjar. Its types come from the npm package of the same version.
declare module "*/uPlot.esm.js" {
  import uPlot from "uplot";
  export default uPlot;
}
