/* counter.ts in C. */
#include <glib-object.h>

typedef struct
{
  GObject parent_instance;
  gint total;
} BenchCounter;
typedef GObjectClass BenchCounterClass;

G_DEFINE_TYPE (BenchCounter, bench_counter, G_TYPE_OBJECT)

static void
bench_counter_class_init (BenchCounterClass *klass)
{
}

static void
bench_counter_init (BenchCounter *self)
{
}

BenchCounter *
bench_counter_new (void)
{
  return g_object_new (bench_counter_get_type (), NULL);
}

gint
bench_counter_add (BenchCounter *self, gint amount)
{
  g_return_val_if_fail (G_TYPE_CHECK_INSTANCE_TYPE (self, bench_counter_get_type ()), 0);
  return self->total += amount;
}
