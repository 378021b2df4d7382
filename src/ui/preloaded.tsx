import { type ComponentType, lazy, type ReactElement, Suspense, useState } from "react";

// Code that stays out of the first download, and is fetched just after it, so that it is there when it is asked for.

const loaders: (() => Promise<unknown>)[] = [];

export function preloadAll(): Promise<unknown> {
  return Promise.all(loaders.map((load) => load()));
}

/** Gives a way to use a module: at once if it has arrived, which keeps the use within its click, and else when it does. */
export function preloadedModule<Module>(load: () => Promise<Module>): (use: (module: Module) => unknown) => void {
  let loaded: Module | undefined;
  loaders.push(async () => {
    loaded = await load();
  });
  return (use) => void (loaded ? use(loaded) : load().then(use));
}

/** For a menu's content. */
export function preloaded<Props extends object>(load: () => Promise<ComponentType<Props>>): ComponentType<Props> {
  let Loaded: ComponentType<Props> | undefined;
  const Late = lazy(async () => ({ default: await load() })) as ComponentType<Props>;
  loaders.push(async () => {
    Loaded = await load();
  });
  return function Preloaded(props: Props): ReactElement {
    const [Shown] = useState(() => Loaded ?? Late);
    return (
      <Suspense>
        <Shown {...props} />
      </Suspense>
    );
  };
}
