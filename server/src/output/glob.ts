// Globs, as `tadka.json` and the choice of build targets understand them.
import picomatch from "picomatch/posix";

/** For relative paths with `/`. A glob without a slash matches the file's name at any depth. */
export function globMatcher(glob: string): (path: string) => boolean {
  const anchored = glob.includes("/") ? glob.replace(/^\.?\//, "") : `**/${glob}`;
  const pattern = anchored === "" || anchored.endsWith("/") ? `${anchored}**` : anchored;
  const matches = picomatch(pattern, { dot: true, noextglob: true });
  return (path) => matches(path);
}
