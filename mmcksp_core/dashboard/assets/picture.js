// The viewer outlives each run of the page, and with it what the user has picked and zoomed in on.
const viewers = new WeakMap();

export default function ({ parentElement, data: { reportsPicks, ...picture }, setTriggerValue }) {
  if (!viewers.get(parentElement)?.root.isConnected)
    viewers.set(parentElement, new Viewer(parentElement));
  const viewer = viewers.get(parentElement);
  viewer.onPick = (number) => reportsPicks && setTriggerValue("picked", { value: number });
  viewer.show(picture);
}
