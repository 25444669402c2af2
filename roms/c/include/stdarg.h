// The extra arguments of a variadic function. They lie one after another from `__arguments`, and a float
// among them stays a float.
#pragma once

typedef char* va_list;

#define va_start(list, last) ((void)((list) = __arguments))
#define va_arg(list, type) (((type*)((list) += sizeof(type)))[-1])
#define va_copy(to, from) ((void)((to) = (from)))
#define va_end(list) ((void)0)
