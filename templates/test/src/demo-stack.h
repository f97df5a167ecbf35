#pragma once

#include <glib-object.h>

G_BEGIN_DECLS

#define DEMO_TYPE_STACK (demo_stack_get_type ())
G_DECLARE_FINAL_TYPE (DemoStack, demo_stack, DEMO, STACK, GObject)

void  demo_stack_push (DemoStack  *self,
                       const char *text);
char *demo_stack_pop  (DemoStack  *self);

G_END_DECLS
