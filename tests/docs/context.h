/* The host's things that the manual's C examples use without making them. */
#pragma once

#include <stdio.h>
#include <stdlib.h>

#include <qam/qam.h>

extern qam_asset* asset;
extern qam_puppet* hero;
extern qam_skeleton* skeleton;
extern qam_transform* locals;
extern size_t bone_count;
extern double dt;
void hear(void* user, const qam_event* event);
