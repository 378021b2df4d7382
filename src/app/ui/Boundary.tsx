import { Component, type ReactNode, Suspense } from "react";

interface Props {
  name: string;
  children: ReactNode;
}

/** Keeps a crash in one part of the screen from taking the others, or the text, with it. */
export class Boundary extends Component<Props, { error?: unknown }> {
  override state: { error?: unknown } = {};

  static getDerivedStateFromError(error: unknown): { error: unknown } {
    return { error };
  }

  override render(): ReactNode {
    if (!this.state.error) return <Suspense>{this.props.children}</Suspense>;
    return (
      <div className="crash" role="alert">
        <p>
          {this.props.name} stopped working. Your rule is safe. <small>{String(this.state.error)}</small>
        </p>
        <button type="button" className="button" onClick={() => this.setState({ error: undefined })}>
          Try again
        </button>
      </div>
    );
  }
}
