/** What is alive right now, for leak tests. */
export const live = { eventRefs: 0, listeners: [], timeouts: new Set(), intervals: new Set() };

/** The host's own timers, which are not counted. */
export const later = window.setTimeout.bind(window);
export const cancelLater = window.clearTimeout.bind(window);

const channel = new MessageChannel();
const waiting = [];
channel.port1.onmessage = () => waiting.shift()();

/** Resolves in a new task, without the delay that nested timeouts get. */
export const nextTask = () =>
  new Promise((resolve) => {
    waiting.push(resolve);
    channel.port2.postMessage(null);
  });

/** Counts the main window's timers, and the listeners on targets that outlive any plugin. */
export function trackLeaks() {
  const { setInterval } = window;
  window.setTimeout = (callback, ms, ...args) => {
    const id = later(() => {
      live.timeouts.delete(id);
      callback(...args);
    }, ms);
    live.timeouts.add(id);
    return id;
  };
  window.setInterval = (...args) => {
    const id = setInterval(...args);
    live.intervals.add(id);
    return id;
  };
  window.clearTimeout = window.clearInterval = (id) => {
    live.timeouts.delete(id);
    live.intervals.delete(id);
    cancelLater(id);
  };

  for (const target of [window, document, document.body]) {
    const { addEventListener, removeEventListener } = EventTarget.prototype;
    const find = (type, callback, options) => {
      const capture = Boolean(options?.capture ?? options === true);
      const same = (each) =>
        each.target === target && each.type === type && each.callback === callback && each.capture === capture;
      return { known: live.listeners.find(same), entry: { target, type, callback, capture } };
    };
    target.addEventListener = (type, callback, options) => {
      const { known, entry } = find(type, callback, options);
      if (!known && !options?.signal?.aborted) {
        const forget = () => live.listeners.remove(entry);
        live.listeners.push(entry);
        options?.signal?.addEventListener("abort", forget);
        if (options?.once) addEventListener.call(target, type, forget, options);
      }
      addEventListener.call(target, type, callback, options);
    };
    target.removeEventListener = (type, callback, options) => {
      live.listeners.remove(find(type, callback, options).known);
      removeEventListener.call(target, type, callback, options);
    };
  }
}
