// The Streamlit component. The canvas itself arrives separately, so that it is sent only once.

export default async function ({ parentElement, data, setTriggerValue }) {
  if (!globalThis.vfco) await new Promise((resolve) => addEventListener("vfco-ready", resolve, { once: true }));
  globalThis.vfco.mount(parentElement, JSON.parse(new TextDecoder().decode(data)), (events) => setTriggerValue("events", events));
}
