import { Component } from "obsidian";
import type { FeatureDefinition } from "./feature";
import type { Services } from "./services";

/** Keeps exactly those features loaded whose switch is on. */
export class Switchboard extends Component {
  readonly #running = new Map<FeatureDefinition, Component>();

  constructor(
    private readonly services: Services,
    private readonly definitions: readonly FeatureDefinition[],
  ) {
    super();
  }

  override onload(): void {
    this.#sync();
    this.register(
      this.services.settings.watch(
        (settings) => settings.features,
        () => this.#sync(),
      ),
    );
  }

  #sync(): void {
    for (const definition of this.definitions) {
      const wanted = !definition.switch || this.services.settings.value.features[definition.switch];
      const feature = this.#running.get(definition);
      if (wanted && !feature) {
        this.#running.set(definition, this.addChild(definition.create(this.services)));
      } else if (!wanted && feature) {
        this.#running.delete(definition);
        this.removeChild(feature);
      }
    }
  }
}
