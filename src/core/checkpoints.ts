/** Where a note's checkpoint lies in the plugin's folder. It is a plain copy, so the command line and any program can read it. */
export const CHECKPOINTS_FOLDER = "checkpoints";

/** Beyond this many, the oldest go. */
export const MOST_CHECKPOINTS = 500;
