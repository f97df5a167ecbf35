/* The operations of runtime.ts on libgobject. Prints nanoseconds per operation for one round of each. */
#include <glib-object.h>
#include <stdio.h>
#include <stdlib.h>

typedef struct {
  GObject parent;
  int level;
} BenchItem;
typedef GObjectClass BenchItemClass;

G_DEFINE_TYPE(BenchItem, bench_item, G_TYPE_OBJECT)

static guint ping;
static long calls;

static void set_property(GObject *object, guint id, const GValue *value, GParamSpec *pspec) {
  ((BenchItem *)object)->level = g_value_get_int(value);
}

static void get_property(GObject *object, guint id, GValue *value, GParamSpec *pspec) {
  g_value_set_int(value, ((BenchItem *)object)->level);
}

static void bench_item_init(BenchItem *item) {}

static void bench_item_class_init(BenchItemClass *klass) {
  klass->set_property = set_property;
  klass->get_property = get_property;
  g_object_class_install_property(
      klass, 1, g_param_spec_int("level", NULL, NULL, 0, G_MAXINT, 0, G_PARAM_READWRITE | G_PARAM_STATIC_STRINGS));
  ping = g_signal_new("ping", bench_item_get_type(), G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 1, G_TYPE_INT);
}

static void count(void) { calls++; }

#define MEASURE(statement)                                               \
  do {                                                                   \
    gint64 start = g_get_monotonic_time();                               \
    for (int i = 1; i <= n; i++) statement;                              \
    printf("%f\n", (g_get_monotonic_time() - start) * 1000.0 / n);       \
  } while (0)

int main(int argc, char **argv) {
  int n = atoi(argv[1]);
  GObject *item = g_object_new(bench_item_get_type(), NULL);
  g_signal_connect(item, "notify::level", count, NULL);
  g_signal_connect(item, "ping", count, NULL);
  MEASURE(g_object_unref(g_object_new(bench_item_get_type(), "level", i, NULL)));
  MEASURE(g_object_set(item, "level", i, NULL));
  MEASURE(g_signal_emit(item, ping, 0, i));
  return calls == 2L * n ? 0 : 1;
}
