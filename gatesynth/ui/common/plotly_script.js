/** The page's one copy of Plotly. If `address` fails, the server is asked for it another way. */
export function loadPlotly(address, setStateValue) {
  window.gatesynthPlotly ??= new Promise((resolve) => {
    const script = Object.assign(document.createElement("script"), { src: address });
    const finish = () => (window.Plotly ? resolve(window.Plotly) : setStateValue("lost", true));
    script.addEventListener("load", finish);
    script.addEventListener("error", finish);
    window.addEventListener("gatesynth-plotly", finish);
    document.head.append(script);
  });
  return window.gatesynthPlotly;
}

/**
 * A component's clean-up. Streamlit also calls that when newer data has overtaken a call of the
 * component, so it must act only if the element has left the page.
 */
export function onceRemoved(element, close) {
  return () => setTimeout(() => element.isConnected || close());
}
