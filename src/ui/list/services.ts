import type { Emitter } from "../../core/emitter";
import type { ActionServices } from "../actions/target";
import type { RewriteServices } from "../actions/vault-wide";
import type { Jumper } from "../jumper";

export interface ListServices extends ActionServices, RewriteServices {
  jumper: Jumper;
  stylesChanged: Emitter;
}
