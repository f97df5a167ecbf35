// Run with: gi-bridge run examples/gstreamer/levels.ts
// A pipeline generates a tone, and hands its buffers to JavaScript through appsink.
import Gst from 'gi://Gst?version=1.0';
import GstApp from 'gi://GstApp?version=1.0';

Gst.init(null);
const pipeline = Gst.parse_launch(
  'audiotestsrc num-buffers=5 samplesperbuffer=800 freq=1000 volume=0.5' +
    ' ! audio/x-raw,format=F32LE,channels=1,rate=8000 ! appsink name=sink emit-signals=true sync=false',
) as Gst.Pipeline;

const sink = pipeline.get_by_name('sink');
if (!(sink instanceof GstApp.AppSink)) throw new Error('The pipeline has no appsink');

// A streaming thread emits this signal. The handler runs on the JavaScript thread, and its result goes back.
sink.connect('new-sample', () => {
  const buffer = sink.pull_sample()?.get_buffer();
  if (!buffer) return Gst.FlowReturn.ERROR;
  const samples = new Float32Array(buffer.extract_dup(0, buffer.get_size()).buffer);
  const peak = Math.max(...samples);
  console.log(`${Number(buffer.pts) / 1e6} ms: ${samples.length} samples, peak ${peak.toFixed(2)}`);
  return Gst.FlowReturn.OK;
});

pipeline.set_state(Gst.State.PLAYING);
// This call blocks until the stream ends, so it is made on another thread while Node goes on.
const bus = pipeline.get_bus();
const ending = Gst.MessageType.EOS | Gst.MessageType.ERROR;
const message = await bus.timed_pop_filtered.offThread(bus, Gst.CLOCK_TIME_NONE, ending);
pipeline.set_state(Gst.State.NULL);

if (message?.type === Gst.MessageType.ERROR) throw message.parse_error()[0];
console.log('End of stream');
