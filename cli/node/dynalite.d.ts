// dynalite ships no types.
declare module "dynalite" {
  function dynalite(options: { path: string; createTableMs: number }): import("node:http").Server;
  export = dynalite;
}
