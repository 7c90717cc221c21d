// SPDX-License-Identifier: MIT
// Lists the devices, from C++.
#include <cstring>
#include <iostream>
#include <memory>

#include <hmi.h>

int main()
{
	hmi_device_list *found;

	if (int error = hmi_device_list_new(HMI_KIND_ANY, &found)) {
		std::cerr << "cannot look for devices: " << std::strerror(-error) << '\n';
		return 1;
	}
	std::unique_ptr<hmi_device_list, void (*)(hmi_device_list *)> list(found,
									    hmi_device_list_free);

	for (size_t i = 0; const hmi_device *device = hmi_device_list_get(list.get(), i); i++)
		std::cout << hmi_device_get_name(device)
			  << (hmi_device_is_online(device) > 0 ? " online\n" : " offline\n");
}
