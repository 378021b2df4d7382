import { Component, type ReactNode, Suspense } from "react";

interface Props {
  name: string;
  /** Reports the crash elsewhere, for a part that has no place of its own on the page. */
  onCrash?(message: string): void;
  children: ReactNode;
}

/** Keeps a crash in one part of the screen from taking the others, or the text, with it. */
export class Boundary extends Component<Props, { error?: unknown }> {
  override state: { error?: unknown } = {};

  static getDerivedStateFromError(error: unknown): { error: unknown } {
    return { error };
  }

  override componentDidCatch(error: unknown): void {
    this.props.onCrash?.(`${this.props.name} stopped working. Your rule is safe. ${error}`);
  }

  /** The browser remembers a failed import, so only a reload can fetch that code again. */
  private readonly retry = (): void => {
    if (/dynamically imported|module script|preload/i.test(String(this.state.error))) location.reload();
    else this.setState({ error: undefined });
  };

  override render(): ReactNode {
    if (!this.state.error) return <Suspense>{this.props.children}</Suspense>;
    if (this.props.onCrash) return null;
    return (
      <div className="crash" role="alert">
        <p>
          {this.props.name} stopped working. Your rule is safe. <small>{String(this.state.error)}</small>
        </p>
        <button type="button" className="button" onClick={this.retry}>
          Try again
        </button>
      </div>
    );
  }
}
