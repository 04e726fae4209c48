/** Adds Obsidian's helpers to one window's prototypes. Every window has its own, so each needs a call. */
export function installDom(win) {
  const define = (target, members) => {
    for (const [name, member] of Object.entries(Object.getOwnPropertyDescriptors(members))) {
      Object.defineProperty(target, name, { ...member, enumerable: false });
    }
  };
  const classes = (cls) =>
    [cls]
      .flat()
      .flatMap((name) => name.split(" "))
      .filter(Boolean);
  const fill = (el, info, callback) => {
    const o = typeof info === "string" ? { cls: info } : (info ?? {});
    if (o.cls) el.classList.add(...classes(o.cls));
    if (o.text) el.setText(o.text);
    if (o.attr) el.setAttrs(o.attr);
    for (const name of ["title", "type", "placeholder", "href"])
      if (o[name] !== undefined) el.setAttribute(name, o[name]);
    if (o.value !== undefined) el.value = o.value;
    callback?.(el);
    o.parent?.insertBefore(el, o.prepend ? o.parent.firstChild : null);
    return el;
  };
  const under = (parent, o) => ({ ...(typeof o === "string" ? { cls: o } : o), parent });

  Object.assign(win, {
    createEl: (tag, o, callback) => fill(win.document.createElement(tag), o, callback),
    createDiv: (o, callback) => win.createEl("div", o, callback),
    createSpan: (o, callback) => win.createEl("span", o, callback),
    createSvg: (tag, o, callback) => fill(win.document.createElementNS("http://www.w3.org/2000/svg", tag), o, callback),
    createFragment(callback) {
      const fragment = win.document.createDocumentFragment();
      callback?.(fragment);
      return fragment;
    },
    fish: (selector) => win.document.querySelector(selector),
    fishAll: (selector) => [...win.document.querySelectorAll(selector)],
    isBoolean: (value) => typeof value === "boolean",
    sleep: (ms) => new Promise((resolve) => win.setTimeout(resolve, ms)),
    nextFrame: () => new Promise((resolve) => win.requestAnimationFrame(() => resolve())),
  });
  define(win.Object, {
    isEmpty: (object) => Object.keys(object).length === 0,
    each: (object, callback, context) =>
      Object.entries(object).every(([key, value]) => callback.call(context, value, key) !== false),
  });
  define(win.Array, { combine: (arrays) => arrays.flat() });
  define(win.Array.prototype, {
    first() {
      return this[0];
    },
    last() {
      return this.at(-1);
    },
    contains(item) {
      return this.includes(item);
    },
    remove(item) {
      for (let i = this.length; i--;) if (this[i] === item) this.splice(i, 1);
    },
    unique() {
      return [...new Set(this)];
    },
  });
  define(win.Math, {
    clamp: (value, min, max) => Math.min(Math.max(value, min), max),
    square: (value) => value * value,
  });
  define(win.String, { isString: (value) => typeof value === "string" });
  define(win.Number, { isNumber: (value) => typeof value === "number" && !Number.isNaN(value) });
  define(win.String.prototype, {
    contains(part) {
      return this.includes(part);
    },
  });

  function instanceOf(type) {
    return this instanceof type || (type.name in win && this instanceof win[type.name]);
  }
  define(win.Node.prototype, {
    get doc() {
      return this.ownerDocument ?? this;
    },
    get win() {
      return this.doc.defaultView ?? window;
    },
    constructorWin: win,
    instanceOf,
    detach() {
      this.parentNode?.removeChild(this);
    },
    empty() {
      while (this.lastChild) this.removeChild(this.lastChild);
    },
    insertAfter(node, child) {
      return this.insertBefore(node, child ? child.nextSibling : this.firstChild);
    },
    indexOf(child) {
      return [...this.childNodes].indexOf(child);
    },
    setChildrenInPlace(children) {
      const keep = new Set(children);
      for (const child of [...this.childNodes]) if (!keep.has(child)) child.remove();
      let next = this.firstChild;
      for (const child of children) {
        if (child === next) next = next.nextSibling;
        else this.insertBefore(child, next);
      }
    },
    appendText(text) {
      this.appendChild(this.doc.createTextNode(text));
    },
    createEl(tag, o, callback) {
      return win.createEl(tag, under(this, o), callback);
    },
    createDiv(o, callback) {
      return this.createEl("div", o, callback);
    },
    createSpan(o, callback) {
      return this.createEl("span", o, callback);
    },
    createSvg(tag, o, callback) {
      return win.createSvg(tag, under(this, o), callback);
    },
  });
  const finders = {
    find(selector) {
      return this.querySelector(selector);
    },
    findAll(selector) {
      return [...this.querySelectorAll(selector)];
    },
  };
  define(win.DocumentFragment.prototype, finders);
  define(win.Element.prototype, {
    ...finders,
    findAllSelf(selector) {
      return [...(this.matches(selector) ? [this] : []), ...this.findAll(selector)];
    },
    getText() {
      return this.textContent;
    },
    setText(text) {
      if (text?.nodeType) this.replaceChildren(text);
      else this.textContent = text;
    },
    addClass(...names) {
      this.classList.add(...names);
    },
    addClasses(names) {
      this.classList.add(...names);
    },
    removeClass(...names) {
      this.classList.remove(...names);
    },
    removeClasses(names) {
      this.classList.remove(...names);
    },
    toggleClass(names, on) {
      for (const name of [names].flat()) this.classList.toggle(name, Boolean(on));
    },
    hasClass(name) {
      return this.classList.contains(name);
    },
    setAttr(name, value) {
      if (value === null) this.removeAttribute(name);
      else this.setAttribute(name, String(value));
    },
    setAttrs(attrs) {
      for (const [name, value] of Object.entries(attrs)) this.setAttr(name, value);
    },
    getAttr(name) {
      return this.getAttribute(name);
    },
    matchParent(selector, last) {
      const found = this.closest(selector);
      return found && (!last || last.contains(found)) ? found : null;
    },
    getCssPropertyValue(name, pseudo) {
      return this.win.getComputedStyle(this, pseudo).getPropertyValue(name).trim();
    },
    isActiveElement() {
      return this.doc.activeElement === this;
    },
    setCssStyles(styles) {
      Object.assign(this.style, styles);
    },
    setCssProps(props) {
      for (const [name, value] of Object.entries(props)) this.style.setProperty(name, value);
    },
  });
  const delegation = {
    on(type, selector, listener, options) {
      const callback = (event) => {
        const target = event.target.matchParent?.(selector, this);
        if (target) listener.call(this, event, target);
      };
      ((this._EVENTS ??= {})[type] ??= []).push({ selector, listener, options, callback });
      this.addEventListener(type, callback, options);
    },
    off(type, selector, listener) {
      const info = this._EVENTS?.[type]?.find((each) => each.selector === selector && each.listener === listener);
      if (!info) return;
      this._EVENTS[type].remove(info);
      this.removeEventListener(type, info.callback, info.options);
    },
  };
  const inner = (el, size, ...sides) =>
    sides.reduce((rest, side) => rest - parseFloat(el.getCssPropertyValue(`padding-${side}`)), size);
  define(win.Document.prototype, delegation);
  define(win.HTMLElement.prototype, {
    ...delegation,
    get innerWidth() {
      return inner(this, this.scrollWidth, "left", "right");
    },
    get innerHeight() {
      return inner(this, this.scrollHeight, "top", "bottom");
    },
    show() {
      this.style.removeProperty("display");
    },
    hide() {
      this.style.display = "none";
    },
    toggle(shown) {
      if (shown) this.show();
      else this.hide();
    },
    toggleVisibility(visible) {
      this.style.visibility = visible ? "" : "hidden";
    },
    isShown() {
      return this.offsetParent !== null;
    },
    trigger(type) {
      this.dispatchEvent(new win.Event(type, { bubbles: true }));
    },
    onClickEvent(listener, options) {
      for (const type of ["click", "auxclick"]) this.addEventListener(type, listener, options);
    },
    onNodeInserted(listener, once) {
      const callback = (event) => {
        if (event.animationName !== "node-inserted" || event.target !== this) return;
        if (once) stop();
        listener();
      };
      const stop = () => this.removeEventListener("animationstart", callback);
      this.addClass("node-insert-event");
      this.addEventListener("animationstart", callback);
      return stop;
    },
    onWindowMigrated(listener) {
      let home = this.win;
      return this.onNodeInserted(() => {
        if (this.win !== home) listener((home = this.win));
      });
    },
  });
  define(win.UIEvent.prototype, {
    get targetNode() {
      return this.target?.nodeType ? this.target : null;
    },
    get win() {
      return this.view ?? window;
    },
    get doc() {
      return this.win.document;
    },
    instanceOf,
  });
}
