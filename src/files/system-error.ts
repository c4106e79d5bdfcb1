import { attempt, InputError } from "../errors.js";

const CAUSES: Record<string, string> = {
  ENOENT: "there is no such file or folder; check the path",
  EISDIR: "it is a folder; name a file",
  ENOTDIR: "part of the path is a file, not a folder; check the path",
  EEXIST: "part of the path is a file, not a folder; check the path",
  EACCES: "permission denied; check the permissions, or use another path",
  EPERM: "permission denied; check the permissions, or use another path",
  EROFS: "the disk is read-only; use another path",
  ENOSPC: "the disk is full; free some space",
  EDQUOT: "the disk quota is used up; free some space",
  EFBIG: "the file would be larger than the system allows",
  ELOOP: "its symbolic links form a loop",
  ENAMETOOLONG: "the name is too long",
};

/** Runs file operations, and words any failure of the system as an InputError about `file`. */
export function withFile<T>(action: string, file: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    if (code === undefined) throw error;
    throw new InputError(`cannot ${action}: ${CAUSES[code] ?? message}`, { file });
  }
}

/** Runs file operations that may fail, and says whether they worked. */
export function succeeds(work: () => unknown): boolean {
  return !(attempt(() => withFile("", "", work)) instanceof InputError);
}
