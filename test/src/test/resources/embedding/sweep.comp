#version 450
layout(local_size_x = 1) in;
layout(set = 0, binding = 0) readonly buffer Count { int value; } count;
layout(set = 0, binding = 1) buffer Sum { int value; } sum;

void main() {
    for (int i = 0; i < count.value; i++) sum.value += i % 3;
}
