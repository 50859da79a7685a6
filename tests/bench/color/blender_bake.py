"""Inside Blender: bake ambient occlusion with Cycles over the UVs of a GLB whose texture holds ours.

Arguments: MODEL.glb RAYS DISTANCE RESULT.json
"""
import json
import sys
import time

import bpy
import numpy

numpy.bool = bool  # the glTF add-on of Blender 3.4 still uses this alias


def pixels(image: bpy.types.Image) -> numpy.ndarray:
    return numpy.array(image.pixels[:]).reshape(-1, 4)


model, rays, distance, result = sys.argv[-4:]
bpy.ops.wm.read_factory_settings(use_empty=True)
bpy.ops.import_scene.gltf(filepath=model)
ours = bpy.data.images[0]
# Cycles sets up its scene anew for each object that it bakes, so one object is its best case.
bpy.context.view_layer.objects.active = bpy.data.objects[0]
bpy.ops.object.select_all(action="SELECT")
bpy.ops.object.join()

theirs = bpy.data.images.new("occlusion", *ours.size, alpha=True, float_buffer=True)
theirs.generated_color = (0, 0, 0, 0)
for material in bpy.data.materials:
    nodes = material.node_tree.nodes
    nodes.active = nodes.new("ShaderNodeTexImage")
    nodes.active.image = theirs

scene = bpy.context.scene
scene.render.engine = "CYCLES"
scene.cycles.samples = int(rays)
scene.cycles.use_adaptive_sampling = False
scene.cycles.use_denoising = False
scene.world = bpy.data.worlds.new("world")
scene.world.light_settings.distance = float(distance)
start = time.perf_counter(), time.process_time()
bpy.ops.object.bake(type="AO", margin=0, use_clear=False)
seconds, cpu_seconds = time.perf_counter() - start[0], time.process_time() - start[1]

baked = pixels(theirs)
covered = baked[:, 3] > 0
srgb = pixels(ours)[covered, 0]
linear = numpy.where(srgb <= 0.04045, srgb / 12.92, ((srgb + 0.055) / 1.055) ** 2.4)
figures = {
    "seconds": seconds,
    "cpu_seconds": cpu_seconds,
    "texels": int(covered.sum()),
    "difference": float(numpy.abs(linear - baked[covered, 0]).mean()),
}
with open(result, "w") as file:
    json.dump(figures, file)
