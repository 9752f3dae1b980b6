// Which files are a module's children, its parent, and the root of a crate.
import type { Module } from "../../interpreter/context";
import { filesNear, folderOf, joinPath } from "../../interpreter/paths";

const stemOf = (path: string): string => path.slice(path.lastIndexOf("/") + 1).replace(/\.rs$/, "");

/** The file of `mod name;`. `names` has the inline modules around it, and then its own. */
export function childOf({ source, machine }: Module, names: string[], written?: string): Module | undefined {
  const folder = folderOf(source.path);
  if (written) return machine.load(joinPath(folder, written));
  // A crate's root may have any name, and keeps its children beside it.
  const homes = /^(?:lib|main|mod)$/.test(stemOf(source.path))
    ? [folder]
    : [joinPath(folder, stemOf(source.path)), folder];
  const paths = homes.flatMap((home) =>
    [".rs", "/mod.rs"].map((ending) => joinPath(home, names.join("/") + ending)),
  );
  return paths.reduce<Module | undefined>((found, path) => found ?? machine.load(path), undefined);
}

export function parentOf({ source, machine }: Module): Module | undefined {
  const own = source.path.replace(/(?:\/mod)?\.rs$/, "");
  const [folder, declaration] = [
    folderOf(own),
    new RegExp(String.raw`\bmod\s+${stemOf(own).replace(/\W/g, "_")}\s*;`),
  ];
  const path = [
    `${folder}.rs`,
    ...["mod.rs", "lib.rs", "main.rs"].map((file) => joinPath(folder, file)),
  ].find((one) => one !== source.path && declaration.test(machine.files.read(one) ?? ""));
  return path ? machine.load(path) : undefined;
}

/** The library in the workspace that has this name: by its manifest, or without one by its folder. */
export function crateNamed(name: string, module: Module): Module | undefined {
  const path = filesNear(module, (one) => /(?:^|\/)src\/lib\.rs$/.test(one)).find((one) => {
    const folder = folderOf(folderOf(one));
    const manifest = module.machine.files.read(joinPath(folder, "Cargo.toml")) ?? "";
    const [title = stemOf(folder)] = ["lib", "package"].flatMap(
      (table) =>
        new RegExp(String.raw`^\[${table}\][^]*?^(?:\[|name\s*=\s*"(.*?)")`, "m").exec(manifest)?.[1] ?? [],
    );
    return title.replaceAll("-", "_") === name;
  });
  return path ? module.machine.load(path) : undefined;
}

/** Any file of a crate may add methods to a type. */
export function loadImplementations(type: string, module: Module): void {
  const crate =
    /^(?:.*\/)?(?=(?:src|tests|examples|benches)\/)/.exec(module.source.path)?.[0] ??
    folderOf(module.source.path);
  const header = new RegExp(String.raw`^\s*impl\b[^{;]{0,200}\b${type.replace(/\W/g, "_")}\b`, "m");
  const isMember = (path: string): boolean =>
    path.startsWith(crate) &&
    path.endsWith(".rs") &&
    !/^(?:tests|examples|benches|src\/bin)\//.test(path.slice(crate.length));
  for (const path of filesNear(module, isMember))
    if (header.test(module.machine.files.read(path) ?? "")) module.machine.load(path);
}
