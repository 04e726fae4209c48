import { Modal } from "../ui/modal.js";
import { Notice } from "../ui/notice.js";

const pathIn = (folder, name) => (folder.isRoot() ? name : `${folder.path}/${name}`);
const tell = (error) => new Notice(error.message);

export function moveInto(app, file, folder, name = file.name) {
  const path = pathIn(folder, name);
  if (path !== file.path) app.fileManager.renameFile(file, path).catch(tell);
}

export function promptRename(app, file) {
  const modal = new Modal(app).setTitle("Rename file");
  const input = modal.contentEl.createEl("input", { type: "text", value: file.basename });
  input.addEventListener("keydown", (event) => {
    const name = input.value.trim();
    if (event.key !== "Enter" || !name) return;
    event.preventDefault();
    modal.close();
    moveInto(app, file, file.parent, `${name}.${file.extension}`);
  });
  modal.open();
  input.select();
}

export async function makeCopy(app, file) {
  const numbered = (number) => pathIn(file.parent, `${file.basename} ${number}.${file.extension}`);
  let number = 1;
  while (app.vault.getFileByPath(numbered(number))) number++;
  await window.host.saveAll();
  const copy = await app.vault.copy(file, numbered(number));
  await app.workspace.getLeaf(false).openFile(copy, { active: true });
}
