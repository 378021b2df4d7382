import { type ComponentType, lazy, type ReactElement, Suspense, useState } from "react";

const loaders: (() => Promise<unknown>)[] = [];

/** A menu's content, which stays out of the first download and yet is there by the time that it is opened. */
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

export function loadMenus(): Promise<unknown> {
  return Promise.all(loaders.map((load) => load()));
}
