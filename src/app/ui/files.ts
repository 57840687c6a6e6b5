/** Long enough for the browser to have begun saving, even behind a "Save as" dialog. */
const DOWNLOAD_URL_LIFETIME = 60_000;

export function download(name: string, content: BlobPart | BlobPart[], type = 'text/plain'): void {
  const link = document.createElement('a');
  link.href = URL.createObjectURL(new Blob([content].flat(), { type }));
  link.download = name;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), DOWNLOAD_URL_LIFETIME);
}

interface PickOptions {
  /** As in `'.stp,.json'`. */
  accept?: string;
  multiple?: boolean;
  folder?: boolean;
}

/** Resolves to no files if the user cancels. */
export function pickFiles({ accept = '', multiple = false, folder = false }: PickOptions = {}): Promise<File[]> {
  const input = document.createElement('input');
  Object.assign(input, { type: 'file', accept, multiple, webkitdirectory: folder });
  return new Promise((resolve) => {
    input.onchange = input.oncancel = () => resolve([...(input.files ?? [])]);
    input.click();
  });
}

/** A file's path within the folder that it was picked or dropped with, or else its name. */
export function pathOf(file: File): string {
  return file.webkitRelativePath || file.name;
}

/** The dropped files, with folders opened to any depth. Call it during the drop event, after which the items are gone. */
export async function droppedFiles(transfer: DataTransfer): Promise<File[]> {
  const found = [...transfer.items].map((item) => {
    const entry = item.webkitGetAsEntry();
    return entry?.isDirectory ? filesUnder(entry) : (item.getAsFile() ?? []);
  });
  return (await Promise.all(found)).flat();
}

async function filesUnder(entry: FileSystemEntry): Promise<File[]> {
  if (entry.isFile) {
    const file = await new Promise<File>((resolve, reject) => (entry as FileSystemFileEntry).file(resolve, reject));
    return [new File([file], entry.fullPath.slice(1), { lastModified: file.lastModified })];
  }
  const reader = (entry as FileSystemDirectoryEntry).createReader();
  const files: File[] = [];
  for (;;) {
    const batch = await new Promise<FileSystemEntry[]>((resolve, reject) => reader.readEntries(resolve, reject));
    if (batch.length === 0) return files;
    files.push(...(await Promise.all(batch.map(filesUnder))).flat());
  }
}
