import { formattingCommands, highlightCommands } from "../../src/features/formatting/model/commands";

/** Every command that edits text at the selections. */
export const textCommands = () => [...formattingCommands(), ...highlightCommands()];
