import { type Block, type OnProgress, UnreadableGuide } from "./blocks.js";
import { readExcel } from "./excel.js";
import { nameOf } from "./markup.js";
import { OfficePackage } from "./office-package.js";
import { readWord } from "./word.js";

export async function readOffice(bytes: Uint8Array, onProgress: OnProgress): Promise<Block[]> {
  const office = await OfficePackage.open(bytes);
  if (office.has("content.xml")) throw new UnreadableGuide("this is an OpenDocument file; save it as .docx or .xlsx");
  if (office.has("xl/workbook.bin")) throw new UnreadableGuide("this is a binary workbook (.xlsb); save it as .xlsx");
  const main = (await office.relationsOf("")).find(({ type }) => type === "officeDocument")?.path;
  const path = main ?? ["word/document.xml", "xl/workbook.xml"].find((usual) => office.has(usual));
  if (!path)
    throw new UnreadableGuide("this ZIP is no Word or Excel file; unpack it, and import the guide that it holds");
  const root = await office.read(path);
  if (nameOf(root) === "document")
    return readWord(root, await office.readRelated(await office.relationsOf(path), "styles"));
  if (nameOf(root) === "workbook") return readExcel(office, path, root, onProgress);
  throw new UnreadableGuide("this Office file is neither a Word document nor a workbook; export it as PDF");
}
